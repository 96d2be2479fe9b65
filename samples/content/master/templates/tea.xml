<ComponentTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Tea</Title>
  <Priority>300</Priority>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <view>Shop:Tea</view>
    </Metadata>
  </Metadata>
</ComponentTemplate>
